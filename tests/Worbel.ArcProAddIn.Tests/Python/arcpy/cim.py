"""CIM objects that, unlike Esri's, refuse a member which their class does not have."""
MEMBERS = {
    "CIMRGBColor": "values",
    "CIMSolidFill": "enable color",
    "CIMPolygonSymbol": "symbolLayers",
    "CIMSolidStroke": "enable color width",
    "CIMLineSymbol": "symbolLayers",
    "CIMSimpleLineCallout": "autoSnap leaderTolerance lineSymbol",
    "CIMLeaderPoint": "point",
    "CIMSymbolReference": "symbol symbolName",
    "CIMTextGraphic": "text shape symbol leaders",
    "CIMTextSymbol": "extrapolateBaselines flipAngle fontFamilyName fontStyleName haloSize haloSymbol height horizontalAlignment kerning "
                     "callout letterSpacing letterWidth ligatures symbol verticalAlignment wordSpacing",
}


def CreateCIMObjectFromClassName(className, version):
    assert version == "V3"
    return type(className, (), {"__slots__": MEMBERS[className].split()})()
