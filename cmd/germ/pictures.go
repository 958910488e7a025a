package main

func polygonPicture(s kuoStep) string { return s.step.Polygon.Key.String() }
