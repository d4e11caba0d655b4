"""Exported functions, read by the definitions in Mathematica's manual and evaluated by mpmath."""

import re

import mpmath as mp
import pytest
import sympy

from multiplets import MultipletsError, basis, export
from multiplets.output.user_symbols import FUNCTIONS

CIRCULAR = [name + h for name in ("Sin", "Cos", "Tan", "Cot", "Sec", "Csc") for h in ("", "h")]
LOWERCASE = """Exp Log Sqrt Sinc Re Im Arg Sign Floor Erf Erfc Erfi FresnelS FresnelC LogGamma Beta
    Factorial Binomial PolyLog BesselJ BesselY BesselI BesselK AiryAi AiryBi"""
MEANINGS = {name: getattr(mp, name.lower()) for name in CIRCULAR + LOWERCASE.split()}
MEANINGS |= {f"Arc{name}": getattr(mp, f"a{name.lower()}") for name in CIRCULAR}
MEANINGS |= {
    "Pi": mp.pi,
    "E": mp.e,
    "I": 1j,
    "Abs": abs,
    "Max": max,
    "Min": min,
    "Ceiling": mp.ceil,
    "Conjugate": mp.conj,
    "Mod": lambda m, n: m - n * mp.floor(m / n),
    "ArcTan": lambda x, y=None: mp.atan(x) if y is None else mp.arg(x + 1j * y),
    "HeavisideTheta": lambda x: int(x > 0),
    "DiracDelta": lambda x: 0 if x else mp.inf,
    "KroneckerDelta": lambda i, j: int(i == j),
    "ExpIntegralEi": mp.ei,
    "ExpIntegralE": mp.expint,
    "LogIntegral": mp.li,
    "SinIntegral": mp.si,
    "CosIntegral": mp.ci,
    "SinhIntegral": mp.shi,
    "CoshIntegral": mp.chi,
    "ProductLog": lambda *k_z: mp.lambertw(*reversed(k_z)),
    "Gamma": mp.gammainc,  # Gamma[a, x, y] is the integral from x to y
    "PolyGamma": mp.psi,
    "Pochhammer": lambda a, n: mp.gamma(a + n) / mp.gamma(a),
    "FactorialPower": lambda x, n: mp.gamma(x + 1) / mp.gamma(x - n + 1),
    "HarmonicNumber": lambda n, r=None: mp.zeta(r) - mp.zeta(r, n + 1) if r else mp.harmonic(n),
    "Zeta": lambda s: mp.zeta(s),
    "HurwitzZeta": mp.zeta,
    "HypergeometricPFQ": mp.hyper,
    "HankelH1": lambda n, z: mp.besselj(n, z) + 1j * mp.bessely(n, z),
    "HankelH2": lambda n, z: mp.besselj(n, z) - 1j * mp.bessely(n, z),
    "SphericalBesselJ": lambda n, z: mp.sqrt(mp.pi / 2 / z) * mp.besselj(n + 0.5, z),
    "SphericalBesselY": lambda n, z: mp.sqrt(mp.pi / 2 / z) * mp.bessely(n + 0.5, z),
    "EllipticK": mp.ellipk,
    "EllipticE": mp.ellipe,
    "EllipticF": mp.ellipf,
    "EllipticPi": mp.ellippi,
    "LegendreP": lambda n, *m_x: mp.legenp(n, *(0, *m_x)[-2:]),
    "ChebyshevT": mp.chebyt,
    "ChebyshevU": mp.chebyu,
    "GegenbauerC": mp.gegenbauer,
    "JacobiP": mp.jacobi,
    "HermiteH": mp.hermite,
    "LaguerreL": lambda n, x: mp.laguerre(n, 0, x),
}

x, y, z, n = sympy.symbols("x y z n")
ARGUMENTS = {
    "atan2 Max Min Mod KroneckerDelta uppergamma lowergamma beta elliptic_f": [(x, y)],
    "expint polygamma polylog besselj bessely besseli besselk hankel1 hankel2": [(n, z)],
    "jn yn legendre chebyshevt chebyshevu hermite laguerre": [(n, z)],
    "binomial RisingFactorial FallingFactorial": [(z, n)],
    "Heaviside": [(x,), (x - y,), (x, 1)],
    "DiracDelta": [(x,)],
    "LambertW": [(z,), (z, -1)],
    "harmonic": [(x,), (n, y)],
    "zeta": [(z,), (n, z)],
    "hyper": [((x, y), (n,), z)],
    "elliptic_e": [(z,), (x, y)],
    "elliptic_pi": [(x, y), (x, z, y)],
    "assoc_legendre": [(n, 1, x)],
    "gegenbauer": [(n, y, z)],
    "jacobi": [(n, x, y, z)],
}
"""Any other function takes z alone."""
POINT = {x: 0.3, y: 0.8, z: -0.4 + 0.7j, n: 3}


def value_in_mathematica(text):
    python = text.replace("^", "**").translate(str.maketrans("[]{}", "()[]"))
    return complex(eval(python, MEANINGS | {str(symbol): at for symbol, at in POINT.items()}))


def entries(matrix):
    rows = re.findall(r"^  \{(.*)\},?$", export(matrix, "mathematica"), re.M)
    return [value_in_mathematica(row) for row in rows]


@pytest.mark.parametrize("name", sorted(FUNCTIONS))
def test_a_function_keeps_its_value(name):
    arguments = next((own for names, own in ARGUMENTS.items() if name in names.split()), [(z,)])
    calls = [getattr(sympy, name)(*one) for one in arguments]
    assert all(type(call).__name__ == name for call in calls)
    expected = [complex(call.subs(POINT).evalf()) for call in calls]
    assert entries(sympy.Matrix(calls)) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize(
    "name", ["log", "ln", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "coth"]
)
def test_the_functions_of_operators(cli, name):
    line = f"operator 'q qbar > 1' '{name}(x/y)*I*pi*T1.T2' --symbols x,y --nc 3 --tr 1/2"
    status, out, err = cli(f"{line} --format mathematica")
    assert status == 0, err
    found = value_in_mathematica(re.search(r"\{\s*\{(.*)\}\s*\}", out)[1])
    assert found == pytest.approx(complex(getattr(mp, name)(3 / 8) * 1j * mp.pi * -4 / 3))


@pytest.mark.parametrize(
    "weight",
    [
        sympy.lerchphi(x, y, z),
        sympy.Ynm(n, 1, x, y),
        sympy.sin(sympy.bernoulli(n)),
        sympy.Limit(sympy.sin(x * y), x, 0),
    ],
    ids=str,
)
def test_other_functions_are_refused(weight):
    gamma = basis("q qbar > q qbar").exchange({(1, 3): weight})
    with pytest.raises(MultipletsError, match="Put a symbol in its place"):
        export(gamma, "mathematica")
