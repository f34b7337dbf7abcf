using Worbel.Formats;

namespace Worbel.Fuzzer;

/// <summary>Sound inputs of the formats that are text.</summary>
internal static class TextSamples
{
    public const string Trees = """
        lon,lat,kind,size,day,note
        11.01,48.01,oak,2.5,2021-03-01,An old tree by the road
        11.02,48.01,oak,12,2022-04-01,"Leaning, ""hollow""!"
        11.03,48.02,elm,,2021-05-01,
        11.04,48.03,elm,7,2022-06-30T12:00:00,['a']
        11.05,48.02,ash,1e3,,Föhre
        """;

    public static Sample[] Tables { get; } =
    [
        Sample.Of("a.csv", Trees),
        Sample.Of("a.csv", Trees) with { Settings = MapSettings.Usual with { Field = "note", FreeText = true, Weight = "size" } },
        Sample.Of("a.csv", Trees) with { Settings = MapSettings.Usual with { Field = "kind", By = "day:year" } },
        Sample.Of("a.csv", Trees) with { Settings = MapSettings.Usual },
        Sample.Of("a.csv", "x,y,red,blue\n1,2,30,40\n5,9,0,7\n8,1,12,\n") with { Settings = MapSettings.Usual with { Field = "red,blue" } },
        Sample.Of("a.csv", "Trees of 2024\r\n\r\nLänge;Breite;kind\r\n11,5;48,25;\"oak;\r\nelm\"\r\n11,6;48,3;ash\r\n"),
        Sample.Of("a.tsv", "latitude\tlongitude\tkind\n40°44'54\"N\t73°59'8\"W\toak\n404500N\t0735848W\t{elm,\"a b\"}\n"),
        Sample.Of("a.txt", "\"kind\" \"lon\" \"lat\"\n\"1\" \"oak\" 11.1 48.2\n\"2\" \"red elm\" 11.2 48.3\n"),
        Sample.Of("a.csv", "place|kind\n(48.85, 2.35)|oak\nParis 48.86, 2.36|[\"elm\", \"ash\"]\n"),
        Sample.Of("a.csv", "easting,northing,kind\n\"500,000.5\",\"5,400,000\",oak\n\"500,900\",\"5,400,100.25\",elm\n"),
    ];

    public static Sample[] Wkt { get; } = Each("shape.wkt",
        "POINT (11 48)",
        "SRID=4326;MULTIPOINT Z ((11 48 1), (11.1 48.2 2))",
        "LINESTRING (11 48, 11.5 48.2, 12 48)",
        "MULTIPOLYGON (((11 48, 12 48, 12 49, 11 48), (11.6 48.1, 11.9 48.4, 11.9 48.1, 11.6 48.1)), ((13 48, 14 48, 14 49, 13 48)))",
        "GEOMETRYCOLLECTION (POINT (11 48), MULTILINESTRING ((11 48, 12 49), (1 2, 3 4)), POLYGON ((0 0, 1 0, 1 1, 0 0)))");

    public static Sample[] Json { get; } = Each("a.json",
        """
        {"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:4326"}},"numberMatched":3,"features":[
        {"type":"Feature","properties":{"kind":"oak","more":{"a":[1,{"b":2}]}},"geometry":{"type":"Point","coordinates":[11,48,5]}},
        {"type":"Feature","geometry":{"type":"MultiPoint","coordinates":[[11.1,48],[11.2,48.1]]},"properties":{"kind":["elm","a\u00e9"]}}]}
        """,
        """
        {"type":"Feature","properties":{"kind":1.0},"geometry":{"type":"Polygon","coordinates":[[[11,48],[12,48],[12,49],[11,48]]]}}
        {"type":"Feature","properties":{"kind":true},"geometry":{"type":"GeometryCollection","geometries":[
        {"type":"LineString","coordinates":[[11,47],[12,47.5]]},{"type":"MultiPolygon","coordinates":[[[[1,1],[2,1],[2,2],[1,1]]]]}]}}
        """,
        """
        {"spatialReference":{"wkid":102100,"latestWkid":3857},"exceededTransferLimit":false,"fields":[{"name":"kind","domain":
        {"type":"codedValue","codedValues":[{"name":"Oak","code":1}]}}],"features":[{"attributes":{"kind":1},"geometry":{"x":1e6,"y":6e6}},
        {"attributes":{"kind":2},"geometry":{"rings":[[[0,0],[0,900],[900,0],[0,0]]]}},
        {"attributes":{"kind":2},"geometry":{"paths":[[[0,0],[5,900]]]}}]}
        """,
        """
        {"version":0.6,"elements":[{"type":"node","id":1,"lat":48,"lon":11,"tags":{"kind":"oak"}},
        {"type":"way","center":{"lat":48.1,"lon":11.1},"tags":{"kind":"elm"}},{"type":"way","tags":{"kind":"ash","highway":"path"},
        "geometry":[{"lat":48,"lon":11},{"lat":48.1,"lon":11},{"lat":48,"lon":11.1},{"lat":48,"lon":11}]}]}
        """,
        """{"meta":{"n":2},"data":[{"kind":"oak","at":{"lat":"48.1","lng":11}},{"kind":null,"at":{"lat":48.2,"lng":11.3},"b":NaN}]}""",
        """[{"kind":"oak","position":[11,48]},{"kind":["elm"],"position":[11.5,48.5],"attributes":{"a":1}}]""",
        """
        {"total":9,"results":[{"lat":48.1,"lon":11.1,"owners":[null,{"kind":"oak"},{"kind":["elm",2]},[{"kind":"fir"}]]},
        {"lat":48.2,"lon":11.2,"owners":[{"kind":"ash"}],"properties":{"a":1}}],"properties":{"exceededTransferLimit":true}}
        """,
        """
        {"type":"stop","crs":"KGX","features":["lift"],"kind":"oak","coordinates":[11.125,48.125]}
        {"type":"stop","crs":"EUS","features":[],"kind":"elm","coordinates":[11.25,48.375]}
        """,
        """
        {"elements":[{"type":"way","id":1,"tags":{"kind":"oak","landuse":"forest"},"geometry":[{"lat":1,"lon":179},{"lat":1,"lon":-179},
        {"lat":2,"lon":-179},{"lat":1,"lon":179}]},{"type":"relation","center":{"lat":1,"lon":178},"members":[{"ref":1}]}],"remark":"a"}
        """);

    public static Sample[] Xml { get; } =
    [
        Sample.Of("a.kml", """
            <?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>A</name><Folder><name>B</name>
            <Placemark><name>One &amp; two</name><ExtendedData><Data name="kind"><value>oak</value></Data></ExtendedData>
            <Point><coordinates>11,48,0</coordinates></Point></Placemark><Placemark><ExtendedData><SchemaData>
            <SimpleData name="kind"><![CDATA[elm]]></SimpleData></SchemaData></ExtendedData><MultiGeometry><LineString><coordinates>
            11,48 12,49</coordinates></LineString><Polygon><outerBoundaryIs><LinearRing><coordinates>11,48 12,48 12,49 11,48</coordinates>
            </LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder></Document></kml>
            """),
        Sample.Of("a.kml", """
            <kml xmlns:gx="g"><Placemark><description><![CDATA[<table><tr><td>kind</td><td>oak &lt;</td></tr></table>]]></description>
            <gx:Track><when>2020-01-01</when><gx:coord>11 48 0</gx:coord><gx:coord>11.5 48.5 0</gx:coord></gx:Track></Placemark></kml>
            """),
        Sample.Of("a.kml", """
            <kml xsi:a="b"><Document><Schema name="Tree" parent="Placemark"/><Tree><ExtendedData><t:kind>o<![CDATA[a]]>k</t:kind>
            </ExtendedData><MultiGeometry><Point><coordinates>179 , 1</coordinates></Point><Polygon><outerBoundaryIs><LinearRing>
            <coordinates>178,0,0,-178,0,0,-178,4,0,178,0,0</coordinates></LinearRing></outerBoundaryIs><innerBoundaryIs><LinearRing>
            <coordinates>-179,1, -178.5,1, -178.5,2, -179,1</coordinates></LinearRing></innerBoundaryIs></Polygon><Polygon><LinearRing>
            <coordinates>177,0 179,0 179,3 177,0</coordinates></LinearRing></Polygon></MultiGeometry></Tree>
            <NetworkLink><name>C</name><Link><href>b.kml</href></Link></NetworkLink></Document></kml>
            """),
        Sample.Of("a.kml", """
            <kml><Placemark><description><table><tr><th>kind:</th><td><b>oak</b><br/>tree</td></tr></table></description>
            <Point><coordinates>11,48</coordinates></Point></Placemark></kml>
            """),
        Sample.Of("a.gpx", """
            <?xml version="1.0" encoding="ISO-8859-1"?><gpx version="1.1"><wpt lat="48" lon="11"><name>a</name><type>oak</type></wpt>
            <rte><type>elm</type><rtept lat="48" lon="11"/><rtept lat="48.2" lon="11.1"/></rte><trk><type>ash</type><trkseg>
            <trkpt lat="-17" lon="179.9"><ele>3</ele></trkpt><trkpt lat="-17.1" lon="-179.9"/></trkseg></trk></gpx>
            """) with { Settings = MapSettings.Usual with { Field = "type" } },
    ];

    public static Sample[] Settings { get; } = Each("a.json",
        """{"version":1,"field":"kind","preset":"paper","max-labels":5,"aspect-min":0.5,"aspect-max":3,"min-side":4,"seed":7}""",
        """
        {"version":2,"field":"kind","weight":"size","page":"100x80","scale":[90000,200000],"min-font":6,"max-font":20,"padding":1,"halo":1,
        "tint":0.4,"detail":2,"extent":[11,48,11.1,48.1],"max-wrong":3,"max-wrong-share":0.6,"letter-spacing":1,"max-lines":2,"dpi":72}
        """,
        """
        {"version":2,"field":"kind","by":"day:1year","per-page":2,"where":"size > 1","once-per":"kind:250m","split":";","theme":"dark",
        "legend":true,"scale-bar":true,"title":"Trees","credit":"Us","map-crs":"EPSG:32632","far-points":"fit","show-points":true}
        """,
        """
        {"version":2,"field":"kind","preset":"atlas","title":"A","page-description":{"subtitle":"B","title-size":14,"margins":[5,6,7,8],
        "frame":true,"graticule":0.01,"north-arrow":true,"note":"{count} {names}","insets":[{"name":"C","at":[11,48]}]}}
        """,
        """{"page-description":{"backgrounds":[{"layer":"a","fill":"cmyk(1,2,3,4)","line":"#123456","width":1,"names":false}]}}""");

    public static Sample[] Conditions { get; } = Each("where.txt",
        "kind = oak",
        "size >= 2.5 and (kind in (oak, 'red elm') or not day < 2022-01-01)",
        "day between 2021 and 2022-04 or \"note\" is not empty",
        "note like '%o_d*' and kind not in [ash, \"fir\"] or note contains 'it''s'",
        "size != 7 && day = 2021-03-01T10:00");

    /// <summary>A code, version 2 of WKT, and version 1 of a system for most projections.</summary>
    public static Sample[] Systems()
    {
        int[] codes =
            [4326, 4807, 32632, 3035, 3857, 2154, 2056, 5514, 3413, 28992, 27200, 5070, 2263, 27700, 8857, 6933, 3068, 5880, 2046];
        return Each("a.prj",
        [
            "EPSG:25832",
            "urn:ogc:def:crs:OGC:1.3:CRS84",
            "ESRI:54030",
            """
            PROJCRS["A",BASEGEOGCRS["B",DATUM["World Geodetic System 1984",ELLIPSOID["C",6378137,298.257223563,LENGTHUNIT["metre",1]]],
            PRIMEM["Greenwich",0]],CONVERSION["D",METHOD["Transverse Mercator",ID["EPSG",9807]],PARAMETER["Longitude of natural origin",9,
            ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Scale factor at natural origin",0.9996],PARAMETER["False easting",500000]],
            CS[Cartesian,2],AXIS["(E)",east,ORDER[1]],AXIS["(N)",north,ORDER[2]],LENGTHUNIT["metre",1]]
            """,
            .. codes.Select(code => CoordinateSystem.Parse($"EPSG:{code}").Wkt),
        ]);
    }

    private static Sample[] Each(string name, params string[] texts) => Array.ConvertAll(texts, text => Sample.Of(name, text));
}
