package api

import "example.com/agt/metatheory"

// A catalog is what the page offers to choose from.
type catalog struct {
	Examples      []example    `json:"examples"`
	WhileExamples []example    `json:"while_examples"`
	Calculi       []example    `json:"calculi"`
	Laws          []lawEntry   `json:"laws"`
	Faults        []faultEntry `json:"faults"`
}

type lawEntry struct {
	Law       string `json:"law"`
	Group     string `json:"group"`
	Statement string `json:"statement"`
}

type faultEntry struct {
	Fault       string `json:"fault"`
	Description string `json:"description"`
}

// Catalog lists the examples, the laws and the faults.
func Catalog() Reply {
	c := catalog{Examples: inCourseOrder(examplesMatching("*.agt")), WhileExamples: examplesMatching("while/*.while"), Calculi: galleryOfCalculi()}
	for _, law := range metatheory.Laws() {
		c.Laws = append(c.Laws, lawEntry{law.Name, law.Group, law.Statement})
	}
	for _, fault := range metatheory.Faults() {
		c.Faults = append(c.Faults, faultEntry{fault.Name, fault.Description})
	}
	return newReply(statusOK, c)
}
