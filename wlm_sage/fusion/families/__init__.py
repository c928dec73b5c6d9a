"""Named families of fusion rings, finite and infinite. None of them is from arXiv:0911.3229."""
