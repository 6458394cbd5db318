require("lam.buffer").set_up_abs()
