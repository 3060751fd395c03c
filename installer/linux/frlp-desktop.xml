<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-frlp+json">
    <comment>FRLP network</comment>
    <sub-class-of type="application/json"/>
    <icon name="frlp-desktop"/>
    <glob pattern="*.frlp.json" weight="60"/>
  </mime-type>
</mime-info>
