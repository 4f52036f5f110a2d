"""The works that `Source:` lines cite, each by the short name that those lines use."""

WORKS = {
    "ASHRAE": 'ASHRAE Handbook: Refrigeration (2006), chapter 9, "Thermal Properties of Foods". Its'
    " equations were read in public programs that follow it, and not in the handbook itself.",
    "Carr and Turner": 'E. J. Carr and I. W. Turner, "A semi-analytical solution for multilayer diffusion in'
    ' a composite medium consisting of a large number of layers", Applied Mathematical Modelling 40 (2016),'
    " pages 7034 to 7050.",
    "Çengel and Ghajar": "Y. A. Çengel and A. J. Ghajar, Heat and Mass Transfer: Fundamentals and"
    " Applications, 5th edition, McGraw-Hill, 2015.",
    "CoolProp": "CoolProp 8.1, a free library of the properties of fluids. http://www.coolprop.org",
    "Dairy Science": 'Dairy Science and Food Technology, "Calculator for determining the F value of a thermal'
    ' process". https://www.dairyscience.info/calculators-models/134-f-value-thermal-process.html',
    "EN 1991-1-2": "Eurocode 1, part 1-2 (2002), actions on structures exposed to fire. Its curves were read"
    " in several public programs that follow it, and not in the standard itself.",
    "EN 1992-1-2": "Eurocode 2, part 1-2 (2004), concrete structures in fire. Its figures were read in the"
    " free package magnelPy 0.3.4, and not in the standard itself.",
    "EN 1993-1-2": "Eurocode 3, part 1-2 (2005), steel structures in fire. Its figures were read in Dlubal's"
    " knowledge base, article 001496, and in the source of OpenSees for fire, and not in the standard itself."
    " https://www.dlubal.com/en/support-and-learning/support/knowledge-base/001496",
    "EnergyPlus": "US Department of Energy, EnergyPlus Engineering Reference."
    " Free at https://github.com/NREL/EnergyPlus",
    "FDS": "NIST, Fire Dynamics Simulator Technical Reference Guide."
    " Free at https://github.com/firemodels/fds",
    "ht package": "C. Bell, ht 1.2, a free library of heat transfer, whose documentation cites the paper of"
    " each correlation. https://github.com/CalebBell/ht",
    "Langtangen and Linge": "H. P. Langtangen and S. Linge, Finite Difference Computing with PDEs, the"
    " chapter on diffusion. Free at https://github.com/hplgit/fdm-book",
    "PyChemEngg": "H. S. Gill, PyChemEngg 0.1a11 (2021), the documentation of its module"
    " heattransfer.transient. Free at https://github.com/profhsgill/pychemengg",
    "SciPy": "The SciPy reference manual. Free at https://docs.scipy.org",
    "Trefethen and Weideman": 'L. N. Trefethen and J. A. C. Weideman, "The exponentially convergent'
    ' trapezoidal rule", SIAM Review 56 (2014), pages 385 to 458.',
    "Watts": "R. G. Watts, Essentials of Applied Mathematics for Scientists and Engineers, 2007.",
}


def works_in(source: str) -> dict[str, str]:
    """The full reference of each work that a `Source:` line names."""
    return {name: reference for name, reference in WORKS.items() if name in source}
