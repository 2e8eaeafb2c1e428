"""The choice of rules and of their arguments. A fault here can lose a proof, and the checker stops a false one."""
