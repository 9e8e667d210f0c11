"""How problems are shown, whatever the page, figure or notebook that shows them."""
