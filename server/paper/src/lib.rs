//! Giachino and Laneve's algorithm for linear recursive lams, as printed.
