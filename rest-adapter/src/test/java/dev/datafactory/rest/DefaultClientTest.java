package dev.datafactory.rest;

class DefaultClientTest extends EveryClient {
    @Override
    RestApi at(String url) {
        return RestApi.at(url);
    }
}
