from wlm_sage.limits import Cost
def check(*a): pass
def __getattr__(name):
    if name.startswith("__"): raise AttributeError(name)
    return lambda *a: Cost()
