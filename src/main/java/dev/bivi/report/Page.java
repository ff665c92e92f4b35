package dev.bivi.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/** One HTML file, built from top to bottom, that carries its own styles, scripts and data. */
public final class Page {
  /** The WebJar that pom.xml names. */
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** Starts a page with its title and a line beneath it. */
  public Page(String title, String subtitle) {
    this.title = title;
    add("h1", "", title).add("p", "note", subtitle);
  }

  /** Starts a section. */
  public Page heading(String text) {
    return add("h2", "", text);
  }

  /** Starts a part of a section. */
  public Page subheading(String text) {
    return add("h3", "", text);
  }

  /** Adds a paragraph. Names from files belong in {@code values}, never in the format. */
  public Page text(String format, Object... values) {
    return add("p", "", String.format(Locale.ROOT, format, values));
  }

  /** Adds a paragraph that stands out, as good news or as a caution. */
  public Page banner(boolean good, String text) {
    return add("p", good ? "banner good" : "banner caution", text);
  }

  /** Adds a block across the page. */
  public Page add(Block block) {
    body.append(block.html()).append('\n');
    return this;
  }

  /** Adds blocks side by side, or one below another where the screen is narrow. */
  public Page grid(List<? extends Block> blocks) {
    body.append("<div class=\"grid\">\n");
    blocks.forEach(this::add);
    body.append("</div>\n");
    return this;
  }

  private Page add(String tag, String style, String text) {
    body.append(Html.element(tag, style, text)).append('\n');
    return this;
  }

  /** Writes the whole file. */
  public void write(Writer out) throws IOException {
    out.write(HEAD + Html.element("title", "", title) + "\n<style>\n");
    out.write(resource(UPLOT + "dist/uPlot.min.css") + "\n" + resource("page.css"));
    out.write("</style>\n</head>\n<body>\n<main>\n");
    out.write("<noscript><p class=\"banner caution\">The plots need JavaScript.</p></noscript>\n");
    out.append(body);
    out.write("</main>\n<script>\n/* uPlot\n\n" + resource(UPLOT + "LICENSE") + "\n*/\n");
    out.write(resource(UPLOT + "dist/uPlot.iife.min.js") + "</script>\n<script>\n");
    for (String script : List.of("plot.js", "map.js", "page.js")) {
      out.write(resource(script));
    }
    out.write("</script>\n</body>\n</html>\n");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is not on the class path");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
