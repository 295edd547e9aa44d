"""The only code that runs CP-SAT, SCIP, an LP solver, a SAT solver or the compiler.

Every engine stops when its run is done, and turns Jupyter's stop button into a plain
`KeyboardInterrupt`. Import the module that you need: each loads only its own library.
"""
