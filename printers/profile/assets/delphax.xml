<?xml version="1.0" encoding="UTF-8"?>
<printer version="1" name="delphax">
  <title>Delphax 2460</title>
  <resolution pels-per-inch="240"/>
  <!-- The middle of the reported range, 10 to 15 mil. -->
  <spot writes="black" mils="12.5"/>
  <!-- Assumed: none are reported. -->
  <margins left="0" top="0" right="0" bottom="0"/>
  <speed pages-per-minute="70"/>
  <compensation default="model"/>
</printer>
