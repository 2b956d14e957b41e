"""What rules are given of a design. A view is also the key of its results, so it holds no more than is needed."""
