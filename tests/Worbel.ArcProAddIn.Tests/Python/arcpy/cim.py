"""CIM objects that, unlike Esri's, refuse a member which their class does not have."""
MEMBERS = {
    "CIMRGBColor": "values",
    "CIMSolidFill": "enable color",
    "CIMPolygonSymbol": "symbolLayers",
    "CIMSymbolReference": "symbol symbolName",
    "CIMTextGraphic": "text shape symbol",
    "CIMTextSymbol": "extrapolateBaselines flipAngle fontFamilyName fontStyleName haloSize haloSymbol height horizontalAlignment kerning "
                     "letterSpacing letterWidth ligatures symbol verticalAlignment wordSpacing",
}


def CreateCIMObjectFromClassName(className, version):
    assert version == "V3"
    return type(className, (), {"__slots__": MEMBERS[className].split()})()
