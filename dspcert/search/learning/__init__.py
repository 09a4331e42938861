"""The complete search: time-table propagation with nogood learning, which logs its proof."""
