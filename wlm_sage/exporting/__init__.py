"""
Labels, structure constants, matrices and webs as files for other programs.

``choices`` and ``files`` do not start Sage, so the command line uses them before it computes.
"""
