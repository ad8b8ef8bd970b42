<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-placewise">
    <comment>Placewise project</comment>
    <icon name="placewise"/>
    <glob pattern="*.placewise"/>
  </mime-type>
</mime-info>
