"""Local jobs start as forks of a process that has imported the libraries, which saves each about a second.

A job's command is `client.py SCRIPT ...`. It has `server.py` run the script if one answers, and otherwise
runs the script itself. Neither imports hillseq, so a job always reads our code anew.
"""
