"""From the site, the build-ups, the beams' spans and the soil to the plain figures that could have been typed."""
