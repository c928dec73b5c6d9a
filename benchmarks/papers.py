"""The jobs of writing for a paper, in the form that ``cases.py`` describes."""


def closed_form_of_s(p, q):
    from wlm_sage import WLM

    S = WLM(p, q).modular_data().s_matrix()
    yield
    from wlm_sage import closed_form

    text = closed_form(S).text("latex")
    yield
    yield text.count(r"\\") + 1
