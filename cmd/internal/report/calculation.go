package report

// A Calculation compares an abstract operator with its specification at one
// argument.
type Calculation struct {
	Arguments  []string  `json:"arguments"`
	Calculated string    `json:"calculated"`
	Written    string    `json:"written"`
	Differs    bool      `json:"differs"`
	Witnesses  []Witness `json:"witnesses"`
}

// A Witness is a concrete argument with its result. Together, those of a
// [Calculation] force the calculated value.
type Witness struct {
	Arguments []string `json:"arguments"`
	Result    string   `json:"result"`
}
