"""Machine-checked proofs about the shipped code. docs/trust.md says what each establishes."""
