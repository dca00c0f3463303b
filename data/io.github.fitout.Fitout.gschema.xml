<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="io.github.fitout.Fitout" path="/io/github/fitout/Fitout/">
    <key name="language" type="s">
      <default>''</default>
      <summary>Language</summary>
      <description>A language code such as “ja”, or nothing to follow the desktop.</description>
    </key>
    <key name="second-language" type="s">
      <default>''</default>
      <summary>Second language</summary>
      <description>The code of a language to show labels in as well, or nothing.</description>
    </key>
    <key name="author" type="s">
      <default>''</default>
      <summary>Author</summary>
      <description>The name under your comments and verdicts, or nothing for your account’s.</description>
    </key>
    <key name="author-email" type="s">
      <default>''</default>
      <summary>Author’s e-mail address</summary>
      <description>Stands in a COBie workbook wherever the model has none for its author.</description>
    </key>
    <key name="units" type="s">
      <choices>
        <choice value="metric"/>
        <choice value="metric-litres"/>
        <choice value="us"/>
      </choices>
      <default>'metric'</default>
      <summary>Units</summary>
      <description>The units that values are shown in. Files keep their own.</description>
    </key>
    <key name="plan-colouring" type="s">
      <choices>
        <choice value="kind"/>
        <choice value="system"/>
        <choice value="completeness"/>
        <choice value="handover"/>
        <choice value="findings"/>
        <choice value="verdict"/>
      </choices>
      <default>'kind'</default>
      <summary>What the markers of a plan show</summary>
    </key>
    <key name="grouping" type="s">
      <choices>
        <choice value="kind"/>
        <choice value="location"/>
        <choice value="system"/>
      </choices>
      <default>'kind'</default>
      <summary>Grouping</summary>
      <description>How the sidebar groups the terminals.</description>
    </key>
    <key name="report-omits" type="as">
      <default>[]</default>
      <summary>Chapters left out of reports</summary>
      <description>Names such as “plans”, as “fitout-cli report --without” takes them.</description>
    </key>
    <key name="report-shows-empty-fields" type="b">
      <default>false</default>
      <summary>Empty fields in reports</summary>
      <description>Whether reports also show the fields that are empty.</description>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1100, 760)</default>
      <summary>Window size</summary>
      <description>The width and height of a new window.</description>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Window maximized</summary>
      <description>Whether a new window fills the screen.</description>
    </key>
    <key name="recent-files" type="aay">
      <default>[]</default>
      <summary>Recent files</summary>
      <description>The paths of the models opened last, newest first.</description>
    </key>
  </schema>
</schemalist>
