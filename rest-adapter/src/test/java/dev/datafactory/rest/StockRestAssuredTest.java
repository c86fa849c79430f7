package dev.datafactory.rest;

import io.restassured.builder.RequestSpecBuilder;

class StockRestAssuredTest extends EveryClient {
    @Override
    RestApi at(String url) {
        return RestAssuredApi.of(new RequestSpecBuilder().setBaseUri(url).build());
    }
}
