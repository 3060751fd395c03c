"""The paper's formulations written out in full, to compare their bounds on small networks."""
