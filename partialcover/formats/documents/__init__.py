"""Our own JSON documents: instances, certificates, proofs and traces."""
