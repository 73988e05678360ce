# Writes edges.csv and qgraph.csv: a random graph in three parts, with ties among its paths, and qgraph's measures of it.
set.seed(1)
w <- matrix(0, 30, 30)
w[1:26, 1:26] <- sample(c(0, 0.1, -0.1, 0.2, 0.25, -0.4), 26^2, TRUE, c(25, 1, 1, 1, 1, 1))
w[27, 28] <- w[28, 29] <- 0.3
w[lower.tri(w, diag = TRUE)] <- 0
ends <- which(w != 0, arr.ind = TRUE)
write.table(cbind(ends - 1, w[ends]), "edges.csv", sep = ",", row.names = FALSE, col.names = FALSE)
nodes <- qgraph::centrality_auto(w + t(w))$node.centrality
write.table(nodes[c("Strength", "ExpectedInfluence", "Closeness", "Betweenness")], "qgraph.csv", sep = ",", na = "NaN", row.names = FALSE, col.names = FALSE)
