<?xml version="1.0" encoding="utf-8"?>
<metadata xml:lang="en">
  <!-- From SettingTable.cs, by tools/Worbel.Generator. -->
  <Esri>
    <ArcGISFormat>1.0</ArcGISFormat>
  </Esri>
  <tool name="MakeWordMap" displayname="Make Word Map" toolboxalias="worbel">
    <summary>Replaces categorical points with annotation: the category names, fitted to where their points lie.</summary>
    <parameters>
      <param name="in_features" displayname="Input points" type="Required" direction="Input">
        <dialogReference>Points, lines or polygons. The layer's selection, definition query and unique-value symbology are honoured.</dialogReference>
      </param>
      <param name="field" displayname="Category field" type="Required" direction="Input">
        <dialogReference>The field whose values become the words. On the command line, A,B,C names columns of counts.</dialogReference>
      </param>
      <param name="out_annotation" displayname="Output annotation" type="Required" direction="Output">
        <dialogReference>The annotation feature class to write, in a geodatabase.</dialogReference>
      </param>
      <param name="out_rectangles" displayname="Output rectangles" type="Optional" direction="Output">
        <dialogReference>A polygon feature class for the rectangle of each word. A later run can keep these labels.</dialogReference>
      </param>
      <param name="weight" displayname="Weight field" type="Optional" direction="Input">
        <dialogReference>A numeric field by which each point counts.</dialogReference>
      </param>
      <param name="scale" displayname="Reference scale" type="Optional" direction="Input">
        <dialogReference>The scale at which the words have their size in points, such as 25000. Several give one set of words each. By default the data fills the page.</dialogReference>
      </param>
      <param name="font" displayname="Font" type="Optional" direction="Input">
        <dialogReference>An installed font family, or on the command line a font file. By default one with Arial's metrics.</dialogReference>
      </param>
      <param name="min_font" displayname="Minimum font size" type="Optional" direction="Input">
        <dialogReference>The least font size, in points. 7 by default.</dialogReference>
      </param>
      <param name="max_wrong_share" displayname="Tolerance" type="Optional" direction="Input">
        <dialogReference>The greatest share of a label's points that may be of other categories, from 0 to below 1. By default a half, or more where regions are mixed.</dialogReference>
      </param>
      <param name="solver" displayname="Solver" type="Optional" direction="Input">
        <dialogReference>How labels are selected. greedy and maxsat are the paper's methods. auto by default.</dialogReference>
      </param>
      <param name="font_weight" displayname="Font weight" type="Optional" direction="Input">
        <dialogReference>The weight of the type. regular by default.</dialogReference>
      </param>
      <param name="max_font" displayname="Maximum font size" type="Optional" direction="Input">
        <dialogReference>The greatest font size, in points. No limit by default.</dialogReference>
      </param>
      <param name="orientation" displayname="Orientation" type="Optional" direction="Input">
        <dialogReference>Whether words may also stand upright (both), or slant too (any). Level ones are preferred, and tiles never slant. By default any.</dialogReference>
      </param>
      <param name="padding" displayname="Padding" type="Optional" direction="Input">
        <dialogReference>The clear space between a word and its rectangle, in points. By default it grows with the word.</dialogReference>
      </param>
      <param name="max_lines" displayname="Most lines" type="Optional" direction="Input">
        <dialogReference>The most lines that a long name may break over. 3 by default.</dialogReference>
      </param>
      <param name="upper_case" displayname="Capitals" type="Optional" direction="Input">
        <dialogReference>Set the words in capitals.</dialogReference>
      </param>
      <param name="halo" displayname="Halo" type="Optional" direction="Input">
        <dialogReference>The width of a halo of the paper's colour round the letters, in points. 0 by default.</dialogReference>
      </param>
      <param name="category_table" displayname="Category table" type="Optional" direction="Input">
        <dialogReference>A table with the column category, and any of text, colour and hide.</dialogReference>
      </param>
      <param name="within" displayname="Stay within" type="Optional" direction="Input">
        <dialogReference>Polygons that labels stay inside.</dialogReference>
      </param>
      <param name="avoid" displayname="Avoid" type="Optional" direction="Input">
        <dialogReference>Features that labels stay off.</dialogReference>
      </param>
      <param name="keep" displayname="Keep labels" type="Optional" direction="Input">
        <dialogReference>The labels of an earlier run. Your edits stay, and so does every other word that still keeps the rules.</dialogReference>
      </param>
      <param name="page" displayname="Page" type="Optional" direction="Input">
        <dialogReference>The paper: A0 to A6, letter, legal, tabloid, or millimetres such as 180x120. A named size turns to suit the data, unless followed by -portrait or -landscape. By default A4.</dialogReference>
      </param>
      <param name="preset" displayname="Preset" type="Optional" direction="Input">
        <dialogReference>The rules to start from. atlas curves and spaces the names. Any other setting overrides a preset. By default those for a finished map.</dialogReference>
      </param>
      <param name="aspect_min" displayname="Least aspect" type="Optional" direction="Input">
        <dialogReference>The least aspect of a rectangle over that of its word. 0.75 by default.</dialogReference>
      </param>
      <param name="aspect_max" displayname="Greatest aspect" type="Optional" direction="Input">
        <dialogReference>The greatest aspect of a rectangle over that of its word. 2 by default.</dialogReference>
      </param>
      <param name="max_wrong" displayname="Most wrong points" type="Optional" direction="Input">
        <dialogReference>The most points, or weight, of other categories in one label. No limit by default.</dialogReference>
      </param>
      <param name="min_side" displayname="Minimum side" type="Optional" direction="Input">
        <dialogReference>The least short side of a rectangle, in points. 0 by default.</dialogReference>
      </param>
      <param name="max_labels" displayname="Most labels" type="Optional" direction="Input">
        <dialogReference>The most labels. No limit by default.</dialogReference>
      </param>
      <param name="text_metrics" displayname="Text metrics" type="Optional" direction="Input">
        <dialogReference>Where a word's aspect comes from: its ink, or one over its length. font by default.</dialogReference>
      </param>
      <param name="candidates" displayname="Candidates" type="Optional" direction="Input">
        <dialogReference>Where candidate rectangles come from. By default the solver chooses.</dialogReference>
      </param>
      <param name="effort" displayname="Effort" type="Optional" direction="Input">
        <dialogReference>How hard to search, from 0 to 9. Regions gain little above 3. For tiles, each step takes about twice as long. 3 by default.</dialogReference>
      </param>
      <param name="time_limit" displayname="Time limit" type="Optional" direction="Input">
        <dialogReference>The seconds after which the best layout so far is taken.</dialogReference>
      </param>
      <param name="seed" displayname="Seed" type="Optional" direction="Input">
        <dialogReference>The seed of the search for tiles: another gives other tiles. Regions do not use it. 0 by default.</dialogReference>
      </param>
      <param name="threads" displayname="Threads" type="Optional" direction="Input">
        <dialogReference>The most threads to use; 0 for all. It does not change the layout. 0 by default.</dialogReference>
      </param>
      <param name="settings" displayname="Settings file" type="Optional" direction="Input">
        <dialogReference>A JSON file of settings, which fills the parameters that are left empty.</dialogReference>
      </param>
      <param name="out_territories" displayname="Output territories" type="Optional" direction="Output">
        <dialogReference>A polygon feature class for the area that each word speaks for, tinted by category.</dialogReference>
      </param>
      <param name="detail" displayname="Detail" type="Optional" direction="Input">
        <dialogReference>From 1, for a few large territories, to 5, for many small ones. 3 by default.</dialogReference>
      </param>
      <param name="layout" displayname="Layout" type="Optional" direction="Input">
        <dialogReference>regions names the tinted territories that the points bear out. tiles paves the points with as many words as hold them. By default regions.</dialogReference>
      </param>
      <param name="far_points" displayname="Far points" type="Optional" direction="Input">
        <dialogReference>auto scales the map to the main body of the points, and gives far groups insets in a drawing and words in a layer. fit shows every point. drop leaves the far ones out. By default auto, and for tiles fit.</dialogReference>
      </param>
      <param name="split" displayname="Split at" type="Optional" direction="Input">
        <dialogReference>The character between several categories in one cell, such as the ; in oak;elm. The point then counts once for each.</dialogReference>
      </param>
      <param name="redo" displayname="Lay out again" type="Optional" direction="Input">
        <dialogReference>Polygons inside which the kept labels are laid out again, under this run's settings. The others stay where they are.</dialogReference>
      </param>
      <param name="tint" displayname="Tint" type="Optional" direction="Input">
        <dialogReference>How strongly the territories are filled, from 0, for words alone, to 1. 0.5 by default.</dialogReference>
      </param>
      <param name="letter_spacing" displayname="Letter spacing" type="Optional" direction="Input">
        <dialogReference>The most space between letters, in ems, with which a word spans its territory. By default 0, and 1 in an atlas.</dialogReference>
      </param>
      <param name="base_map" displayname="Base map" type="Optional" direction="Input">
        <dialogReference>At the scales of countries and continents, auto draws land, sea and borders, and stops the tints at the coast. none does neither. auto by default.</dialogReference>
      </param>
      <param name="naming" displayname="Naming" type="Optional" direction="Input">
        <dialogReference>commonest names each place by what it has most of. distinctive names it by what is most over-represented there, and leaves ordinary places blank. commonest by default.</dialogReference>
      </param>
      <param name="by" displayname="Series by" type="Optional" direction="Input">
        <dialogReference>A field that gives one map for each value. A date may add :year, :quarter, :month, :week, :day or a span such as :5years.</dialogReference>
      </param>
      <param name="free_text" displayname="Free text" type="Optional" direction="Input">
        <dialogReference>The field holds sentences. Their words are the categories, but for the small ones.</dialogReference>
      </param>
      <param name="once_per" displayname="Count once per" type="Optional" direction="Input">
        <dialogReference>A field that names a person, who then counts once for a category in a place. It may add the size of a place, as in user:500m.</dialogReference>
      </param>
      <param name="counts" displayname="Columns of counts" type="Optional" direction="Input">
        <dialogReference>Numeric fields that each count one category, as votes do. The category field is then not used.</dialogReference>
      </param>
    </parameters>
  </tool>
  <dataIdInfo>
    <idCitation>
      <resTitle>Make Word Map</resTitle>
    </idCitation>
    <idAbs>Replaces categorical points with annotation: the category names, fitted to where their points lie.</idAbs>
    <searchKeys>
      <keyword>word cloud</keyword>
      <keyword>annotation</keyword>
      <keyword>label</keyword>
    </searchKeys>
  </dataIdInfo>
</metadata>
