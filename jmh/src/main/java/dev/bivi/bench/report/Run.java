package dev.bivi.bench.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

/**
 * The results of one JDK on one CPU.
 *
 * @param folder the name of their folder, such as jdk17
 * @param machines what each suite ran on
 */
record Run(String folder, List<Measurement> measurements, Map<String, JsonNode> machines) {
  String jdk() {
    return folder.replace("jdk", "JDK ");
  }
}
