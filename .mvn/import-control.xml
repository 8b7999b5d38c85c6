<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN" "https://checkstyle.org/dtds/import_control_1_4.dtd">
<import-control pkg="org.dengraph" strategyOnMismatch="allowed">
  <!-- The model knows nothing of Kafka, files or clocks. -->
  <subpackage name="model">
    <disallow pkg="org.apache.kafka"/>
    <disallow pkg="org.dengraph.app"/>
    <disallow pkg="java.io"/>
    <disallow pkg="java.net"/>
    <disallow pkg="java.nio.file"/>
    <disallow class="java.time.Clock"/>
  </subpackage>
</import-control>
