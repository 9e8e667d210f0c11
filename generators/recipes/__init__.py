"""Recipes: everything that decides the bytes of one instance.

Each source of instances is a class of recipes. Most stand in the family of the same name.

    Recipe                        recipe.py
      Expander, RandomLists, RandomMarket
      RoutedRecipe                routed_recipe.py: reduces an input whose answer it knows
        GraphRecipe               graph_recipe.py
          GivenGraph
          RandomGraphRecipe
            Lift, Regular, BoundedDegree
        GivenFormula, RandomFormula   formula_recipes.py
"""
