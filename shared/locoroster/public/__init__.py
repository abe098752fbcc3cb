"""The functions that `locoroster.__all__` offers, on documents and files. Import them from `locoroster`."""
