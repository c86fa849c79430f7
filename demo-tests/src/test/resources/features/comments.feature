Feature: Comments

  Scenario Outline: A post counts its comments
    Given a post with <count> comments
    Then its page says "<heading>"

    Examples:
      | count | heading    |
      | 1     | 1 comment  |
      | 3     | 3 comments |
