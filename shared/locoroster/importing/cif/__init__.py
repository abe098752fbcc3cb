"""CIF, the fixed-width schedule files of Britain's railways."""
