"""Local search by weighted overload: move and exchange tasks until none exceeds a capacity."""
