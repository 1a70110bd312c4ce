"""The firm's material tables and products: editing, publishing and upgrading them."""
