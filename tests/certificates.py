"""A certificate for a test's server on loopback, which is its own authority."""

import subprocess


def self_signed(folder, password=None):
    """The paths of the certificate and of its key."""
    folder.mkdir(exist_ok=True)
    certificate, key = folder / "certificate.pem", folder / "key.pem"
    request = f"req -x509 -newkey rsa:2048 -days 2 -subj /CN={folder.name}"
    lock = ["-passout", f"pass:{password}"] if password else ["-nodes"]
    names = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run(["openssl", *request.split(), *lock, *names], check=True, capture_output=True)
    return certificate, key
