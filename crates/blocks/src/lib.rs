//! Control instructions of Mitsubishi Q4AR, MELSEC and Yamatake DMC50 controllers.
