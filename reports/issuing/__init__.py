"""What leaves the office: sheets, packs and their seals."""
