[(definition) (main_term) (group) (comment)] @fold
