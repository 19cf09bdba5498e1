<?xml version="1.0" encoding="UTF-8"?>
<printer version="1" name="hp2680">
  <title>HP 2680</title>
  <resolution pels-per-inch="180"/>
  <!-- The size is assumed: it is reported only as wider than the pitch. -->
  <spot writes="white" mils="12"/>
  <!-- Assumed: none are reported. -->
  <margins left="0" top="0" right="0" bottom="0"/>
  <speed pages-per-minute="45"/>
  <compensation default="model"/>
</printer>
