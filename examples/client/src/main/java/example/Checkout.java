package example;

import java.util.List;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.DefaultApi;
import org.openapitools.client.model.MarketRequest;
import org.openapitools.client.model.MarketRequestScenario;
import org.openapitools.client.model.Order;
import org.openapitools.client.model.OrderRequest;

/** Opens a shop on a running server, and buys a room through the generated client. */
public final class Checkout {
  private Checkout() {}

  /** Takes the server's address. The token is in STOA_TOKEN. */
  public static void main(String[] args) throws ApiException {
    var client = new ApiClient();
    client.updateBaseUri(args[0]);
    client.setRequestInterceptor(
        request -> request.header("Authorization", "Bearer " + System.getenv("STOA_TOKEN")));
    var stoa = new DefaultApi(client);

    var request =
        new MarketRequest()
            .mode(MarketRequest.ModeEnum.SHOP)
            .scenario(new MarketRequestScenario("hotel-night"));
    String shop = stoa.openMarket(request).getId();
    var seen = stoa.prices(shop, "suite", null).getTotal();
    Order order =
        stoa.placeOrder(shop, new OrderRequest().id("cart-1").items(List.of("suite")).limit(seen));
    System.out.println("the suite is " + order.getStatus() + " for " + order.getPrice());
    System.out.println("revenue " + stoa.closeMarket(shop).getRevenue());
  }
}
