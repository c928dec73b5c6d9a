"""Draw the figures of the manual: ``python scripts/make_figures.py [FOLDER]``."""

import argparse
from pathlib import Path

from wlm_sage import WLM

FOLDER = Path(__file__).resolve().parent.parent / "docs" / "figures"


def main() -> None:
    parser = argparse.ArgumentParser(description="Draw the figures of the manual.")
    parser.add_argument(
        "folder", nargs="?", type=Path, default=FOLDER, help="default: docs/figures"
    )
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    web = WLM(3, 4).fusion_algebra().jordan_web()
    figures = {
        "fusion-graph.png": WLM(2, 3).fusion_algebra().plot_fusion_graph("Y"),
        "jordan-web.png": web.plot(),
        "sparsity.png": web.plot_sparsity(),
        "coset-graph.png": WLM(2, 3).modular_data().coset_graph().plot(),
        "loewy-diagram.png": WLM(2, 3).tensor_category()[2, 3, 1, 1].plot_layers(),
        "lattice-fit.png": WLM(2, 3).lattice(1024, (2, 1)).fit().plot(),
        "lattice-tower.png": WLM(2, 3).lattice(22, (2, 1)).tower(8).plot(),
        "lattice-states.png": WLM(2, 3).lattice(5, (2, 2)).states().plot(),
    }
    for name, figure in figures.items():
        figure.save(str(folder / name))
        print(folder / name)


if __name__ == "__main__":
    main()
