require("lam.buffer").set_up()
