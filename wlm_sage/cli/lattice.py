"""``wlm lattice``: the conformal weight of a boundary, measured on the lattice."""

import argparse
import json
from collections.abc import Iterator

from wlm_sage.cli import options, terminal
from wlm_sage.errors import integer

_DESCRIPTION = """\
Measure the conformal weight of the boundary (R,S) on the lattice, and write it
beside the exact one. The fit takes ground energies from the Bethe ansatz, on up
to L sites; its error is an estimate, not a bound. The tower has the lowest
levels at the largest size up to L that has at most 20,000 states."""

_SIZE = 1024
_TOWER_STATES = 20_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        "wlm lattice 2 3 --boundary 2 1",
        "wlm lattice 3 4 --boundary 2 2 --size 128 --output weight.pdf",
    )
    parser.set_defaults(algebra=None)
    parser.add_argument("p", metavar="P", help="the lesser of two coprime integers")
    parser.add_argument("q", metavar="P'", help="the greater")
    parser.add_argument(
        "--boundary", "-b", nargs=2, type=int, required=True, metavar=("R", "S"), help="a Kac label"
    )
    parser.add_argument(
        "--size", type=int, metavar="L", help="sites (default: 1024 or 1023, as the boundary needs)"
    )
    parser.add_argument(
        "--levels", type=int, default=6, metavar="K", help="levels in the tower (default: 6)"
    )
    options.add_output(parser, ("text", "latex", "json", *terminal.FIGURES))


def output(arguments: argparse.Namespace, form: str) -> Iterator[str | bytes]:
    """Yield the output in the format ``form``, piece by piece."""
    (p, q), k = options.parameters(arguments), integer(arguments.levels, "--levels", 1)
    r, s = label = [integer(n, "each number of --boundary", 1) for n in arguments.boundary]
    from wlm_sage.files import as_json
    from wlm_sage.models.lattice.strip import allowed_widths
    from wlm_sage.models.lattice.tables import number
    from wlm_sage.models.wlm import WLM
    from wlm_sage.render.figures import as_graphics, as_tikz

    M, width = WLM(p, q), allowed_widths(p, q, r)[0]
    L = _SIZE - (width + s) % 2 if arguments.size is None else arguments.size
    fit = M.lattice(L, label).fit()
    size = abs(width - s) or 2
    while size < L and M.lattice(size + 2, label).dimension() <= _TOWER_STATES:
        size += 2
    tower, table = M.lattice(size, label).tower(k), fit.table()
    weight, exact = fit.value() + float(M.central_charge() / 24), M.conformal_weight(r, s)
    if form in terminal.FIGURES:
        scenes = [*fit._scenes(), *tower._scenes()]
        comment = f"{table.title()}. {tower.title()}"
        yield terminal.figure(
            arguments, form, lambda: as_graphics(scenes), lambda: as_tikz(scenes, comment)
        )
    elif form == "json":
        sizes = table.row_keys()[:-3]
        fields = {
            "model": [p, q],
            "boundary": label,
            "weight": {"lattice": weight, "estimated_error": fit.error(), "exact": exact},
            "fit": {
                "value": fit.value(),
                "exact": fit.exact(),
                "sizes": sizes,
                "values": [table[n, "value"] for n in sizes],
            },
            "tower": {
                "size": size,
                "energies": [tower[n, "energy"] for n in range(k)],
                "levels": [tower[n, "level"] for n in range(k)],
                "character": [tower[n, "character"] for n in range(k)],
            },
        }
        yield json.dumps(fields, default=as_json.rational) + "\n"
    else:
        style = terminal.style(arguments, form)
        measured, exactly = (number(x, fit._digits(), style) for x in (weight, exact))
        if form == "latex":
            yield rf"The weight $\Delta_{{{r},{s}}}$ is ${measured}$ on the lattice, "
            yield f"and exactly ${exactly}$."
        else:
            yield f"The weight of ({r},{s}) is {measured} on the lattice, and exactly {exactly}."
        yield f"\n\n{table.text(style)}\n\n{tower.text(style)}\n"
