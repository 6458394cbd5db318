[(entry) (union) (parallel) (object) (comment)] @fold
