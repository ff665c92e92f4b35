package dev.bivi.cli.show;

import dev.bivi.cli.terminal.Terminal;
import dev.bivi.cli.terminal.TextTable;
import dev.bivi.io.InputException;
import dev.bivi.io.result.CsvWriter;
import dev.bivi.traffic.ClassFlows;
import dev.bivi.traffic.Link;
import dev.bivi.traffic.Network;
import dev.bivi.traffic.PairFlow;
import dev.bivi.traffic.TrafficResult;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The pairs that use a link of {@code --select-link}, largest flow first.
 *
 * @param number the link's place in the network file, from 1
 * @param selected whether a selection has settled which pairs they are
 */
public record LinkUse(int number, Link link, double flow, List<PairFlow> pairs, boolean selected) {
  private static final int MOST_SHOWN = 10;

  /** The places of the links called TAIL-HEAD; parallel links share a name. */
  public static List<Integer> find(List<String> names, Network network) {
    Set<Integer> places = new LinkedHashSet<>();
    List<Link> links = network.links();
    for (String name : names) {
      if (!name.matches("[0-9]+-[0-9]+")) {
        throw new InputException(
            "--select-link", InputException.quote(name) + " is not TAIL-HEAD, such as 10-15");
      }
      boolean found = false;
      for (int place = 0; place < links.size(); place++) {
        if (links.get(place).toString().equals(name)) {
          places.add(place);
          found = true;
        }
      }
      if (!found) {
        throw new InputException("--select-link", "the network has no link " + name);
      }
    }
    return List.copyOf(places);
  }

  static LinkUse of(int place, Network network, TrafficResult result) {
    List<PairFlow> pairs = new ArrayList<>(result.selectLink(place));
    pairs.sort((a, b) -> Double.compare(b.flow(), a.flow()));
    double vehicles = 0;
    for (ClassFlows part : result.classes()) {
      vehicles += part.linkFlows()[place];
    }
    return new LinkUse(
        place + 1,
        network.links().get(place),
        vehicles,
        pairs,
        result.summary().selectionGap().isPresent());
  }

  void print(Terminal terminal) {
    terminal.line(
        "%nLink %s (number %d) carries %s trips of %s",
        link, number, TextTable.amount(flow), TextTable.count(pairs.size(), "pair"));
    if (pairs.isEmpty()) {
      return;
    }
    if (!selected) {
      terminal.line("No path flows were selected, so other pairs could give the same link flows");
    }
    TextTable table = new TextTable("rrrrr", "Origin", "Destination", "Flow", "Of link", "Of pair");
    for (PairFlow pair : pairs.subList(0, Math.min(pairs.size(), MOST_SHOWN))) {
      table.row(
          Integer.toString(pair.origin()),
          Integer.toString(pair.destination()),
          TextTable.amount(pair.flow()),
          TextTable.percent(pair.flow() / flow, 1),
          TextTable.percent(pair.flow() / pair.demand(), 1));
    }
    table.print(terminal);
    if (pairs.size() > MOST_SHOWN) {
      terminal.line("and %,d more; --out DIR lists them all", pairs.size() - MOST_SHOWN);
    }
  }

  Map<String, Object> toJson() {
    List<Object> list = new ArrayList<>();
    for (PairFlow pair : pairs) {
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("origin", pair.origin());
      entry.put("destination", pair.destination());
      entry.put("flow", pair.flow());
      entry.put("demand", pair.demand());
      list.add(entry);
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("link", number);
    json.put("tail", link.tail());
    json.put("head", link.head());
    json.put("flow", flow);
    json.put("selected", selected);
    json.put("pairs", list);
    return json;
  }

  static void writeCsv(List<LinkUse> uses, Writer out) throws IOException {
    CsvWriter csv =
        new CsvWriter(out, "link", "tail", "head", "origin", "destination", "flow", "demand");
    for (LinkUse use : uses) {
      for (PairFlow pair : use.pairs) {
        csv.row(
            use.number,
            use.link.tail(),
            use.link.head(),
            pair.origin(),
            pair.destination(),
            pair.flow(),
            pair.demand());
      }
    }
  }
}
