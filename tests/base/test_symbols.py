import sympy

from multiplets import TR, Nc, export


def test_only_our_own_latex_renames_nc_and_tr():
    assert sympy.latex(Nc * TR) == "Nc TR"
    assert "T_R N_c" in export(Nc * TR, "latex")
