package dev.bivi.io;

import static dev.bivi.io.InputException.blame;

import dev.bivi.Selection;
import dev.bivi.portfolio.Account;
import dev.bivi.portfolio.PortfolioGame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads a portfolio game from JSON. */
public final class PortfolioFile {
  private static final String RETURNS = "expectedReturns";
  private static final String COVARIANCE = "covariance";
  private static final String IMPACT = "impact";

  private final JsonValue root;
  private final List<JsonValue> entries;
  private final Assets assets;

  private PortfolioFile(JsonValue root) {
    this.root = root.allowOnly("assets", "accounts", RETURNS, COVARIANCE, IMPACT, "select");
    entries = root.get("accounts").elements();
    if (entries.isEmpty()) {
      throw root.get("accounts").error("there must be at least one account");
    }
    for (JsonValue entry : entries) {
      entry.allowOnly("name", "budget", "riskAversion", "holdings", RETURNS, COVARIANCE, IMPACT);
      for (String key : List.of(RETURNS, COVARIANCE)) {
        if (entry.find(key) == null && root.find(key) == null) {
          throw entry.error(key + " is missing: give it here, or at the top for all accounts");
        }
      }
    }
    assets = assets(root, entries.get(0));
  }

  /** Reads a file. */
  public static PortfolioInput read(Path file) {
    PortfolioFile reader = new PortfolioFile(JsonValue.read(file));
    return new PortfolioInput(reader.game(), reader.assets, reader.selection(), file.toString());
  }

  private static Assets assets(JsonValue root, JsonValue firstAccount) {
    JsonValue list = root.find("assets");
    if (list == null) {
      JsonValue owner = root.find(RETURNS) != null ? root : firstAccount;
      return Assets.numbered(owner.get(RETURNS).numbers().length);
    }
    Set<String> names = new LinkedHashSet<>();
    for (JsonValue name : list.elements()) {
      if (!names.add(name.text())) {
        throw name.error(InputException.quote(name.text()) + " is listed twice");
      }
    }
    return Assets.named(List.copyOf(names));
  }

  private PortfolioGame game() {
    List<Account> accounts = new ArrayList<>();
    for (JsonValue entry : entries) {
      accounts.add(account(entry, "account-" + (accounts.size() + 1)));
    }
    PortfolioGame game = blame(root, () -> PortfolioGame.of(assets.names(), accounts));
    game = withVector(game, root.find(RETURNS), PortfolioGame::expectedReturns);
    game = withMatrix(game, root.find(COVARIANCE), PortfolioGame::covariance);
    return withMatrix(game, root.find(IMPACT), PortfolioGame::impact);
  }

  private Account account(JsonValue entry, String defaultName) {
    JsonValue given = entry.find("name");
    String name = given == null ? defaultName : given.text();
    double budget = entry.get("budget").number();
    double riskAversion = entry.get("riskAversion").number();
    Account account = blame(entry, () -> Account.of(name, budget, riskAversion));
    account = withVector(account, entry.find("holdings"), Account::holdings);
    account = withVector(account, entry.find(RETURNS), Account::expectedReturns);
    account = withMatrix(account, entry.find(COVARIANCE), Account::covariance);
    return withMatrix(account, entry.find(IMPACT), Account::impact);
  }

  private <T> T withVector(T model, @Nullable JsonValue field, BiFunction<T, double[], T> setter) {
    return field == null
        ? model
        : blame(field, () -> setter.apply(model, field.numbers(assets.size())));
  }

  private <T> T withMatrix(
      T model, @Nullable JsonValue field, BiFunction<T, double[][], T> setter) {
    return field == null
        ? model
        : blame(field, () -> setter.apply(model, field.squareMatrix(assets.size())));
  }

  private Selection selection() {
    JsonValue select = root.find("select");
    if (select == null) {
      return Selection.none();
    }
    JsonValue weights = select.allowOnly("weights", "ridge").find("weights");
    JsonValue ridge = select.find("ridge");
    if (weights == null && ridge == null) {
      throw select.error("give weights, a ridge or both");
    }
    return blame(
        select, () -> Selection.linear(weights(weights), ridge == null ? 0 : ridge.number()));
  }

  /** One weight a coordinate, from one an asset if that is what the file gives. */
  private double[] weights(@Nullable JsonValue given) {
    int dimension = entries.size() * assets.size();
    if (given == null) {
      return new double[dimension];
    }
    return given.numbers().length == dimension
        ? given.numbers()
        : VectorFile.repeat(given.numbers(assets.size()), dimension);
  }
}
