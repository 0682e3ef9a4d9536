interactions:
- request:
    body: '{"requests": [{"cased": false, "slots": [["brain"], ["stem", "stems"]],
      "type": "count"}, {"cased": false, "slots": [["brain"], ["cells", "cell"]],
      "type": "count"}, {"cased": false, "slots": [["stem"], ["cells", "cell"]], "type":
      "count"}, {"cased": false, "slots": [["brainstem", "brainstems"]], "type": "count"},
      {"cased": false, "slots": [["braincells", "braincell"]], "type": "count"}, {"cased":
      false, "slots": [["brainstem"], ["cells", "cell"]], "type": "count"}, {"cased":
      false, "slots": [["brain"], ["stemcells", "stemcell"]], "type": "count"}, {"cased":
      false, "slots": [["brain"], ["stem''s"], ["cells", "cell"]], "type": "count"},
      {"cased": false, "slots": [["brain''s"], ["stem"], ["cells", "cell"]], "type":
      "count"}, {"cased": false, "slots": [["brain"], ["stem", "stems"], ["(bs)"],
      ["cells", "cell"]], "type": "count"}, {"cased": false, "limit": 1000, "slots":
      [["brain"], ["stem"], ["cells", "cell"]], "type": "snippets"}, {"cased": false,
      "slots": [["cells", "cell"], ["of", "in", "for", "on", "with", "from", "to",
      "by", "at", "about", "as", "into", "between", "during", "through", "over", "against",
      "after", "under", "within", "among", "around", "across", "near", "without",
      "before", "like", "along", "throughout", "upon", "towards", "toward", "via",
      "inside", "outside", "behind", "above", "below", "beyond", "onto", "per"], ["",
      "the", "a", "an", "this", "its", "their", "his", "her", "these", "that", "those",
      "some", "all", "any", "each", "every", "our", "your", "my"], ["brain"], ["stem",
      "stems"]], "type": "count"}, {"cased": false, "slots": [["stem"], ["cells",
      "cell"], ["of", "in", "for", "on", "with", "from", "to", "by", "at", "about",
      "as", "into", "between", "during", "through", "over", "against", "after", "under",
      "within", "among", "around", "across", "near", "without", "before", "like",
      "along", "throughout", "upon", "towards", "toward", "via", "inside", "outside",
      "behind", "above", "below", "beyond", "onto", "per"], ["", "the", "a", "an",
      "this", "its", "their", "his", "her", "these", "that", "those", "some", "all",
      "any", "each", "every", "our", "your", "my"], ["brain", "brains"]], "type":
      "count"}, {"cased": false, "slots": [["cells", "cell"], ["used in", "associated
      with", "related to", "used for", "found in", "used by", "caused by", "involved
      in", "derived from", "made of", "located in", "located at", "performed by",
      "contained in", "focusing on", "preventing"], ["", "the", "a", "an", "this",
      "its", "their", "his", "her", "these", "that", "those", "some", "all", "any",
      "each", "every", "our", "your", "my"], ["brain"], ["stem", "stems"]], "type":
      "count"}, {"cased": false, "slots": [["stem"], ["cells", "cell"], ["used in",
      "associated with", "related to", "used for", "found in", "used by", "caused
      by", "involved in", "derived from", "made of", "located in", "located at", "performed
      by", "contained in", "focusing on", "preventing"], ["", "the", "a", "an", "this",
      "its", "their", "his", "her", "these", "that", "those", "some", "all", "any",
      "each", "every", "our", "your", "my"], ["brain", "brains"]], "type": "count"},
      {"cased": false, "slots": [["cells", "cell"], ["that", "which", "who"], ["is",
      "are", "was", "were"], ["", "of", "in", "for", "on", "with", "from", "to", "by",
      "at", "about", "as", "into", "between", "during", "through", "over", "against",
      "after", "under", "within", "among", "around", "across", "near", "without",
      "before", "like", "along", "throughout", "upon", "towards", "toward", "via",
      "inside", "outside", "behind", "above", "below", "beyond", "onto", "per", "used
      in", "associated with", "related to", "used for", "found in", "used by", "caused
      by", "involved in", "derived from", "made of", "located in", "located at", "performed
      by", "contained in", "focusing on", "preventing"], ["", "the", "a", "an", "this",
      "its", "their", "his", "her", "these", "that", "those", "some", "all", "any",
      "each", "every", "our", "your", "my"], ["brain"], ["stem", "stems"]], "type":
      "count"}, {"cased": false, "slots": [["stem"], ["cells", "cell"], ["that", "which",
      "who"], ["is", "are", "was", "were"], ["", "of", "in", "for", "on", "with",
      "from", "to", "by", "at", "about", "as", "into", "between", "during", "through",
      "over", "against", "after", "under", "within", "among", "around", "across",
      "near", "without", "before", "like", "along", "throughout", "upon", "towards",
      "toward", "via", "inside", "outside", "behind", "above", "below", "beyond",
      "onto", "per", "used in", "associated with", "related to", "used for", "found
      in", "used by", "caused by", "involved in", "derived from", "made of", "located
      in", "located at", "performed by", "contained in", "focusing on", "preventing"],
      ["", "the", "a", "an", "this", "its", "their", "his", "her", "these", "that",
      "those", "some", "all", "any", "each", "every", "our", "your", "my"], ["brain",
      "brains"]], "type": "count"}, {"cased": false, "slots": [["health"], ["care",
      "cares"]], "type": "count"}, {"cased": false, "slots": [["health"], ["reform",
      "reforms"]], "type": "count"}, {"cased": false, "slots": [["care"], ["reform",
      "reforms"]], "type": "count"}, {"cased": false, "slots": [["healthcare", "healthcares"]],
      "type": "count"}, {"cased": false, "slots": [["healthreform", "healthreforms"]],
      "type": "count"}, {"cased": false, "slots": [["healthcare"], ["reform", "reforms"]],
      "type": "count"}, {"cased": false, "slots": [["health"], ["carereform", "carereforms"]],
      "type": "count"}, {"cased": false, "slots": [["health"], ["care''s"], ["reform",
      "reforms"]], "type": "count"}, {"cased": false, "slots": [["health''s"], ["care"],
      ["reform", "reforms"]], "type": "count"}, {"cased": false, "slots": [["health"],
      ["care", "cares"], ["(hc)"], ["reform", "reforms"]], "type": "count"}, {"cased":
      false, "slots": [["health"], ["care"], ["reform", "reforms"], ["(cr)"]], "type":
      "count"}, {"cased": false, "limit": 1000, "slots": [["health"], ["care"], ["reform",
      "reforms"]], "type": "snippets"}, {"cased": false, "slots": [["reform", "reforms"],
      ["of", "in", "for", "on", "with", "from", "to", "by", "at", "about", "as", "into",
      "between", "during", "through", "over", "against", "after", "under", "within",
      "among", "around", "across", "near", "without", "before", "like", "along", "throughout",
      "upon", "towards", "toward", "via", "inside", "outside", "behind", "above",
      "below", "beyond", "onto", "per"], ["", "the", "a", "an", "this", "its", "their",
      "his", "her", "these", "that", "those", "some", "all", "any", "each", "every",
      "our", "your", "my"], ["health"], ["care", "cares"]], "type": "count"}, {"cased":
      false, "slots": [["care"], ["reform", "reforms"], ["of", "in", "for", "on",
      "with", "from", "to", "by", "at", "about", "as", "into", "between", "during",
      "through", "over", "against", "after", "under", "within", "among", "around",
      "across", "near", "without", "before", "like", "along", "throughout", "upon",
      "towards", "toward", "via", "inside", "outside", "behind", "above", "below",
      "beyond", "onto", "per"], ["", "the", "a", "an", "this", "its", "their", "his",
      "her", "these", "that", "those", "some", "all", "any", "each", "every", "our",
      "your", "my"], ["health"]], "type": "count"}, {"cased": false, "slots": [["reform",
      "reforms"], ["used in", "associated with", "related to", "used for", "found
      in", "used by", "caused by", "involved in", "derived from", "made of", "located
      in", "located at", "performed by", "contained in", "focusing on", "preventing"],
      ["", "the", "a", "an", "this", "its", "their", "his", "her", "these", "that",
      "those", "some", "all", "any", "each", "every", "our", "your", "my"], ["health"],
      ["care", "cares"]], "type": "count"}, {"cased": false, "slots": [["care"], ["reform",
      "reforms"], ["used in", "associated with", "related to", "used for", "found
      in", "used by", "caused by", "involved in", "derived from", "made of", "located
      in", "located at", "performed by", "contained in", "focusing on", "preventing"],
      ["", "the", "a", "an", "this", "its", "their", "his", "her", "these", "that",
      "those", "some", "all", "any", "each", "every", "our", "your", "my"], ["health"]],
      "type": "count"}, {"cased": false, "slots": [["reform", "reforms"], ["that",
      "which", "who"], ["is", "are", "was", "were"], ["", "of", "in", "for", "on",
      "with", "from", "to", "by", "at", "about", "as", "into", "between", "during",
      "through", "over", "against", "after", "under", "within", "among", "around",
      "across", "near", "without", "before", "like", "along", "throughout", "upon",
      "towards", "toward", "via", "inside", "outside", "behind", "above", "below",
      "beyond", "onto", "per", "used in", "associated with", "related to", "used for",
      "found in", "used by", "caused by", "involved in", "derived from", "made of",
      "located in", "located at", "performed by", "contained in", "focusing on", "preventing"],
      ["", "the", "a", "an", "this", "its", "their", "his", "her", "these", "that",
      "those", "some", "all", "any", "each", "every", "our", "your", "my"], ["health"],
      ["care", "cares"]], "type": "count"}, {"cased": false, "slots": [["care"], ["reform",
      "reforms"], ["that", "which", "who"], ["is", "are", "was", "were"], ["", "of",
      "in", "for", "on", "with", "from", "to", "by", "at", "about", "as", "into",
      "between", "during", "through", "over", "against", "after", "under", "within",
      "among", "around", "across", "near", "without", "before", "like", "along", "throughout",
      "upon", "towards", "toward", "via", "inside", "outside", "behind", "above",
      "below", "beyond", "onto", "per", "used in", "associated with", "related to",
      "used for", "found in", "used by", "caused by", "involved in", "derived from",
      "made of", "located in", "located at", "performed by", "contained in", "focusing
      on", "preventing"], ["", "the", "a", "an", "this", "its", "their", "his", "her",
      "these", "that", "those", "some", "all", "any", "each", "every", "our", "your",
      "my"], ["health"]], "type": "count"}]}'
    headers: {}
    method: POST
    uri: http://127.0.0.1:8765/query
  response:
    body:
      string: '{"identity": "index/46df8d6ca3cf1829", "answers": [{"value": 1}, {"value":
        1}, {"value": 6}, {"value": 0}, {"value": 0}, {"value": 0}, {"value": 0},
        {"value": 0}, {"value": 1}, {"value": 0}, {"value": ["in the brain are rare,
        and the brain''s stem cells divide slowly. Stem cells of the brain"]}, {"value":
        0}, {"value": 2}, {"value": 0}, {"value": 0}, {"value": 0}, {"value": 0},
        {"value": 4}, {"value": 0}, {"value": 1}, {"value": 1}, {"value": 0}, {"value":
        1}, {"value": 0}, {"value": 0}, {"value": 0}, {"value": 1}, {"value": 0},
        {"value": ["health care takes years. Critics of the health-care reform want
        cheaper health care; the health care"]}, {"value": 1}, {"value": 0}, {"value":
        0}, {"value": 0}, {"value": 0}, {"value": 0}]}'
    headers:
      Content-Type: &id001
      - application/json
    status:
      code: 200
      message: OK
- request:
    body: '{"requests": [{"cased": false, "slots": [["brain", "brains"]], "type":
      "count"}, {"cased": false, "slots": [["stem", "stems"]], "type": "count"}, {"cased":
      false, "slots": [["cells", "cell"]], "type": "count"}, {"type": "total"}, {"cased":
      false, "slots": [["health"]], "type": "count"}, {"cased": false, "slots": [["care",
      "cares"]], "type": "count"}, {"cased": false, "slots": [["reform", "reforms"]],
      "type": "count"}]}'
    headers: {}
    method: POST
    uri: http://127.0.0.1:8765/query
  response:
    body:
      string: '{"identity": "index/46df8d6ca3cf1829", "answers": [{"value": 5}, {"value":
        7}, {"value": 21}, {"value": 397}, {"value": 5}, {"value": 5}, {"value": 4}]}'
    headers:
      Content-Type: *id001
    status:
      code: 200
      message: OK
version: 1
