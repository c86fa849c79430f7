openapi: 3.0.3
info: { title: Notes, version: "1" }
paths:
  /notes:
    post:
      requestBody:
        content:
          application/json:
            schema: { type: object, required: [text], properties: { text: { type: string }, colour: { type: string } } }
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema: { type: object, properties: { id: { type: integer } } }
