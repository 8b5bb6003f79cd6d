<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <!-- Browsers refuse a module that is not served as JavaScript, and Cytoscape's ends in .mjs. -->
  <mime-mapping>
    <extension>mjs</extension>
    <mime-type>text/javascript</mime-type>
  </mime-mapping>
</web-app>
