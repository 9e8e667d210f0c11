from importlib import import_module
from pkgutil import iter_modules

from generators import families
from generators.catalogue import FAMILIES
from reductions.routing.catalogue import REDUCTIONS


def test_each_family_has_the_module_of_its_name_and_there_is_no_other_module():
    modules = [module.name for module in iter_modules(families.__path__)]
    defined = {
        name.replace("_", "-"): import_module(f"generators.families.{name}").FAMILY
        for name in modules
    }
    assert defined == FAMILIES


def test_every_hardness_result_has_a_family():
    helpers = {"min-to-exact", "balance", "swap-sides", "from-sat", "from-edge-domination"}
    helpers |= {"sat-to-independent-set", "independent-set-to-vertex-cover", "two-two-sat"}
    assert REDUCTIONS.keys() - helpers <= FAMILIES.keys()
